package dev.sharpness.sets.internal;

import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexBody;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.region.Region;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A set, classified once as {@link Polyhedral}, {@link Convex} or {@link NonConvex}. It keeps what
 * it has worked out, so it is passed on in the place of its {@link Shape}. The set may be empty,
 * unbounded or flat. A geometry is thread-safe; whatever takes work may throw {@link
 * LimitExceededException}, and may be asked again afterwards.
 */
public abstract sealed class Geometry {
  private final Shape shape;
  private @Nullable Region region;
  private @Nullable ConvexBody body;

  private Geometry(Shape shape, @Nullable Region region) {
    this.shape = shape;
    this.region = region;
  }

  /** Classifies a set. A union that fills a convex polytope is that polytope. */
  public static Geometry of(Shape shape) {
    Shape form = ConvexShapes.simplify(shape).orElse(null);
    if (form != null) {
      return form instanceof Polytope polytope
          ? new Polyhedral(shape, polytope)
          : new Convex(shape, form);
    }
    Region region = Region.of(shape);
    return region
        .asPolytope()
        .<Geometry>map(polytope -> new Polyhedral(shape, polytope))
        .orElseGet(() -> new NonConvex(shape, region));
  }

  /** Returns the set as it was described. */
  public Shape shape() {
    return shape;
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return shape.dimension();
  }

  /** Returns the normal form of a convex set; see {@link ConvexShapes}. */
  public abstract Optional<Shape> convexForm();

  /** Returns the polytope that the set is, if it is one. */
  public Optional<Polytope> asPolytope() {
    return convexForm().filter(Polytope.class::isInstance).map(Polytope.class::cast);
  }

  /**
   * Returns the oracle of a convex set.
   *
   * @throws OutsideTheoryException if the set is convex but no body
   */
  public synchronized Optional<ConvexBody> convexBody() {
    if (body == null) {
      body = convexForm().flatMap(ConvexBody::of).orElse(null);
    }
    return Optional.ofNullable(body);
  }

  /** Returns the set and its complement as unions of pieces. */
  public synchronized Region region() {
    if (region == null) {
      region = Region.of(convexForm().orElseThrow());
    }
    return region;
  }

  /**
   * Returns this geometry if the set is a body: bounded, and with an interior.
   *
   * @throws OutsideTheoryException with the evidence, if it is empty, else unbounded, else flat
   */
  public abstract Geometry requireBody();

  /** Returns whether the point is in the set; see {@link Shape#contains}. */
  public boolean contains(RationalVector point) {
    return convexForm()
        .map(form -> ConvexShapes.contains(form, point))
        .orElseGet(() -> region().contains(point));
  }

  /** A convex polyhedron. */
  public static final class Polyhedral extends Geometry {
    private final Polytope polytope;

    private Polyhedral(Shape shape, Polytope polytope) {
      super(shape, null);
      this.polytope = polytope;
    }

    /** Returns the polytope. Row numbers in results refer to its rows. */
    public Polytope polytope() {
      return polytope;
    }

    @Override
    public Optional<Shape> convexForm() {
      return Optional.of(polytope);
    }

    @Override
    public Geometry requireBody() {
      polytope.requireBody();
      return this;
    }
  }

  /** A convex set that is curved, or has too many facets to list. */
  public static final class Convex extends Geometry {
    private final Shape form;

    private Convex(Shape shape, Shape form) {
      super(shape, null);
      this.form = form;
    }

    /** Returns the normal form. */
    public Shape form() {
      return form;
    }

    @Override
    public Optional<Shape> convexForm() {
      return Optional.of(form);
    }

    @Override
    public Geometry requireBody() {
      convexBody();
      return this;
    }
  }

  /** Any other set: one that is not known to be convex. */
  public static final class NonConvex extends Geometry {
    private NonConvex(Shape shape, Region region) {
      super(shape, region);
    }

    @Override
    public Optional<Shape> convexForm() {
      return Optional.empty();
    }

    @Override
    public Geometry requireBody() {
      region().requireBody();
      return this;
    }
  }
}
