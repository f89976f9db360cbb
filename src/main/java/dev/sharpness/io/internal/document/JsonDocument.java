package dev.sharpness.io.internal.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.sharpness.io.internal.MeteredReader;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Words;
import java.io.IOException;

/** Parses JSON, and the liberties that people take with it by hand. */
final class JsonDocument {
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
          .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // to refuse them in our own words
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNumberLength(Integer.MAX_VALUE).build())
          .build();

  private JsonDocument() {}

  static Node parse(Source source) {
    TreeBuilder tree = new TreeBuilder(source);
    MeteredReader text = new MeteredReader(source);
    ListOpenings lists = new ListOpenings(text);
    int line = 1;
    try (JsonParser parser = FACTORY.createParser(lists)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        line = lists.line(parser.currentTokenLocation().getLineNr());
        text.reached(line);
        if (token == JsonToken.START_ARRAY) {
          tree.start(false, line);
          lists.take(tree, parser.currentLocation().getCharOffset(), line);
        } else if (token == JsonToken.START_OBJECT) {
          tree.start(true, line);
        } else if (token.isStructEnd()) {
          tree.end();
        } else {
          tree.scalar(parser.getText(), !token.isNumeric(), line);
        }
      }
    } catch (JsonProcessingException malformed) {
      throw source.error(
          malformed.getLocation() == null ? line : lists.line(malformed.getLocation().getLineNr()),
          "not valid JSON: " + withoutJargon(malformed.getOriginalMessage(), tree.openLine()));
    } catch (IOException failure) {
      throw source.error(line, Words.message(failure));
    }
    return tree.root();
  }

  /**
   * Drops what the parser says of its own settings. The only place that it names is that of the
   * open bracket.
   */
  private static String withoutJargon(String message, int openLine) {
    return Words.name(
        message
            .replaceAll("\\[Source: [^;]*; line: \\d+[^\\]]*]", "line " + openLine)
            .replaceAll("[:,]? ?\\(?(enable|from) `.*", ""));
  }
}
