/** Surface meshes in OBJ and STL files. */
@NullMarked
package dev.sharpness.io.internal.mesh;

import org.jspecify.annotations.NullMarked;
