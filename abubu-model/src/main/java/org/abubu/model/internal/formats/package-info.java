/** Lists the formats of model files, each with its reader. */
@NullMarked
package org.abubu.model.internal.formats;

import org.jspecify.annotations.NullMarked;
