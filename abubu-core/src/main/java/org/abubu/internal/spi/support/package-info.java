/** Text and file helpers that every module shares. No promise to users. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.spi.support;
