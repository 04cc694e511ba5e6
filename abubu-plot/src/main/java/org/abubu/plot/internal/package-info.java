/** Text and vector drawing. Not for users: it may change in any release. */
@NullMarked
package org.abubu.plot.internal;

import org.jspecify.annotations.NullMarked;
