/** The abubu command. */
@NullMarked
package org.abubu.examples.internal.cli;

import org.jspecify.annotations.NullMarked;
