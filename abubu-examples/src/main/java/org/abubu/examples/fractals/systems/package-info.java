/** Iterated function systems on the host: their maps, files and distances. */
@NullMarked
package org.abubu.examples.fractals.systems;

import org.jspecify.annotations.NullMarked;
