/** A user's modular program, which .ci/module-path runs. It opens no package. */
module example.heat {
    requires org.abubu.core;
    requires org.abubu.model;
    requires org.abubu.plot;
    requires jdk.unsupported;
}
