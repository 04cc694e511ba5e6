/** The back end that runs compiled loops on the CPU, in single or double precision. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.host;
