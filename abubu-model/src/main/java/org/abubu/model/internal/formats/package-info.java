/** Lists the formats of model files, each with its reader. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.formats;
