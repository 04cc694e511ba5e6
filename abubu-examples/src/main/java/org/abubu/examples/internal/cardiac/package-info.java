/** Models of heart cells and tissue. */
@NullMarked
package org.abubu.examples.internal.cardiac;

import org.jspecify.annotations.NullMarked;
