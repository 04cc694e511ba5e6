/** What all examples share. */
@NullMarked
package org.abubu.examples.internal;

import org.jspecify.annotations.NullMarked;
