package org.abubu.internal.spi.support;

import java.util.Objects;

/** The library's version, from its jar. */
public final class Version {
    public static final String TEXT =
            Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");

    private Version() {}
}
