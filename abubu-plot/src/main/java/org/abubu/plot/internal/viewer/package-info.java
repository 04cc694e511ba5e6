/** The interactive viewer. */
@org.jspecify.annotations.NullMarked
package org.abubu.plot.internal.viewer;
