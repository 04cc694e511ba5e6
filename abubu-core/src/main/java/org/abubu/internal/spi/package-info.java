/** What the project's other modules need from inside core. No promise to users. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.spi;
