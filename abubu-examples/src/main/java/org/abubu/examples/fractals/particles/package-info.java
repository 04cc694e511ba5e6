/** What flames and iterated function systems both use: random numbers in a shader, and points drawn as pixels. */
@NullMarked
package org.abubu.examples.fractals.particles;

import org.jspecify.annotations.NullMarked;
