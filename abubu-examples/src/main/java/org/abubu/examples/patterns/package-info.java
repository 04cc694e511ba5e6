/** Waves, reaction-diffusion patterns and kinetics. */
@NullMarked
package org.abubu.examples.patterns;

import org.jspecify.annotations.NullMarked;
