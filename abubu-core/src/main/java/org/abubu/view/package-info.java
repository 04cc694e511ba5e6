/** Plots that draw data, without text, into pictures. */
@NullMarked
package org.abubu.view;

import org.jspecify.annotations.NullMarked;
