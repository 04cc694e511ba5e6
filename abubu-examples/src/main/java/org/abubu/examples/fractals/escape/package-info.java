/**
 * Draws escape-time fractals. An example supplies a shader that defines its map and includes escape.glsl.
 *
 * <p>{@code EscapeTime} cuts the image into {@code Tiles}, and each step takes one tile through one batch of
 * iterations. So no pass is long, and the working memory does not grow with the image. {@code EscapeImage} copies the
 * tile's results into the fields, and keeps a shade for each sample, which {@code EscapeColors} looks up in a palette.
 */
@NullMarked
package org.abubu.examples.fractals.escape;

import org.jspecify.annotations.NullMarked;
