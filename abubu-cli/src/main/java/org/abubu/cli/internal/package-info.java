/** The abubu command. */
@org.jspecify.annotations.NullMarked
package org.abubu.cli.internal;
