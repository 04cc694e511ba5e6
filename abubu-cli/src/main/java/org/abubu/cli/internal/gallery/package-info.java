/** The list of the bundled examples. */
@NullMarked
package org.abubu.cli.internal.gallery;

import org.jspecify.annotations.NullMarked;
