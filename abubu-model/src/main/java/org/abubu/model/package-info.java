/** Turns equations into tuned shaders, and measures the waves. */
@NullMarked
package org.abubu.model;

import org.jspecify.annotations.NullMarked;
