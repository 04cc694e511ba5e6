/** Waves, reaction-diffusion patterns and kinetics. */
@NullMarked
package org.abubu.examples.internal.patterns;

import org.jspecify.annotations.NullMarked;
