/** Waves and reaction-diffusion patterns. */
@NullMarked
package org.abubu.examples.patterns;

import org.jspecify.annotations.NullMarked;
