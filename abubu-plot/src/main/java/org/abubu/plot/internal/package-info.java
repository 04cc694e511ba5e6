/** Text and vector drawing. Not for users: it may change in any release. */
@org.jspecify.annotations.NullMarked
package org.abubu.plot.internal;
