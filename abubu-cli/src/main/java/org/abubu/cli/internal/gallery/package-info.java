/** The list of the bundled examples. */
@org.jspecify.annotations.NullMarked
package org.abubu.cli.internal.gallery;
