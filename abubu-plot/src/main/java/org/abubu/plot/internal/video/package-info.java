/** H.264 in an MP4 file, through JCodec. */
@org.jspecify.annotations.NullMarked
package org.abubu.plot.internal.video;
