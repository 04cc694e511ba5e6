/** What the project's other packages need from inside {@code org.abubu.sim}. No promise to users. */
@NullMarked
package org.abubu.internal.spi.sim;

import org.jspecify.annotations.NullMarked;
