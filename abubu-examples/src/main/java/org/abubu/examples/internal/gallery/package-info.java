/** The list of the bundled examples. */
@NullMarked
package org.abubu.examples.internal.gallery;

import org.jspecify.annotations.NullMarked;
