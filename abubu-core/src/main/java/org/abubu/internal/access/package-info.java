/**
 * Typed interfaces through which the {@code spi} packages reach the internal state of public objects. Type parameters
 * stand for the public types, so this package does not depend on them. Each public package installs its implementation
 * from a static initialiser.
 */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.access;
