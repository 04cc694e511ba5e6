/** What the project's other packages need from inside {@code org.abubu.sim}. No promise to users. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.spi.sim;
