/** Models of heart cells and tissue. */
@NullMarked
package org.abubu.examples.cardiac;

import org.jspecify.annotations.NullMarked;
