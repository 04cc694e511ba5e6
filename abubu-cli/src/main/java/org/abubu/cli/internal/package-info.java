/** The abubu command. */
@NullMarked
package org.abubu.cli.internal;

import org.jspecify.annotations.NullMarked;
