package org.abubu.plot.internal.video;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.Numbers;
import org.jcodec.common.Codec;
import org.jcodec.common.MuxerTrack;
import org.jcodec.common.VideoCodecMeta;
import org.jcodec.common.VideoEncoder.EncodedFrame;
import org.jcodec.common.io.FileChannelWrapper;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Packet;
import org.jcodec.containers.mp4.Brand;
import org.jcodec.containers.mp4.boxes.HandlerBox;
import org.jcodec.containers.mp4.boxes.MetaBox;
import org.jcodec.containers.mp4.boxes.MetaValue;
import org.jcodec.containers.mp4.boxes.MovieBox;
import org.jcodec.containers.mp4.boxes.UdtaBox;
import org.jcodec.containers.mp4.boxes.UdtaMetaBox;
import org.jcodec.containers.mp4.muxer.MP4Muxer;
import org.jspecify.annotations.Nullable;

/** Gathers frames in a temporary MP4 file, since the format's index is written last, and copies the file when done. */
public final class Mp4Writer implements AutoCloseable {
    private static final int TICKS_PER_FRAME = 1000;

    /** The tag "©cmt", which players show as the comment. */
    private static final int COMMENT = 0xa9636d74;

    private record Track(FrameEncoder encoder, MuxerTrack packets) {}

    private final int ticksPerSecond;
    private final FileChannel draft;
    private final MP4Muxer muxer;
    private @Nullable Track track;
    private int frames;
    private @Nullable MovieBox index;
    private long indexAt;

    public Mp4Writer(double framesPerSecond) throws IOException {
        if (!(framesPerSecond >= 1 && framesPerSecond <= 240)) {
            throw new IllegalArgumentException(
                    "a video plays at 1 to 240 frames a second, not " + Numbers.text(framesPerSecond));
        }
        ticksPerSecond = (int) Math.round(framesPerSecond * TICKS_PER_FRAME);
        draft = FileChannel.open(
                Files.createTempFile("abubu-", ".mp4"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        muxer = MP4Muxer.createMP4Muxer(new FileChannelWrapper(draft), Brand.MP4);
    }

    /** Appends pixels of 0xAARRGGBB, row by row from the bottom. */
    public void add(int[] pixels, int width, int height) throws IOException {
        checkOpen();
        if (index != null) {
            throw new IllegalStateException("this Video has been saved, and takes no more frames");
        }
        if (track == null) {
            FrameEncoder encoder = new FrameEncoder(width, height);
            VideoCodecMeta meta = VideoCodecMeta.createSimpleVideoCodecMeta(encoder.shownSize(), ColorSpace.YUV420);
            track = new Track(encoder, muxer.addVideoTrack(Codec.H264, meta));
        }
        EncodedFrame frame = track.encoder().encode(pixels, width, height);
        Packet.FrameType type = frame.isKeyFrame() ? Packet.FrameType.KEY : Packet.FrameType.INTER;
        long time = (long) frames * TICKS_PER_FRAME;
        track.packets()
                .addFrame(Packet.createPacket(
                        frame.getData(), time, ticksPerSecond, TICKS_PER_FRAME, frames, type, null));
        frames++;
    }

    public void save(Path file, String comment) throws IOException {
        checkOpen();
        if (frames == 0) {
            throw new IllegalStateException("cannot save " + file + ": the video has no frame");
        }
        if (index == null) {
            index = muxer.finalizeHeader();
            indexAt = draft.position();
        }
        // An earlier save may have left an index with another comment.
        draft.truncate(indexAt).position(indexAt);
        index.removeChildren(new String[] {"udta"});
        if (!comment.isEmpty()) {
            index.add(userData(comment));
        }
        muxer.storeHeader(index);
        AtomicFiles.write(
                file, out -> Channels.newInputStream(draft.position(0)).transferTo(out));
    }

    private static UdtaBox userData(String comment) {
        MetaBox tags = UdtaMetaBox.createUdtaMetaBox();
        tags.add(HandlerBox.createHandlerBox("\0\0\0\0", "mdir", "appl", 0, 0));
        tags.setItunesMeta(Map.of(COMMENT, MetaValue.createString(comment)));
        UdtaBox data = UdtaBox.createUdtaBox();
        data.add(tags);
        return data;
    }

    private void checkOpen() {
        if (!draft.isOpen()) {
            throw new IllegalStateException("this Video is closed");
        }
    }

    @Override
    public void close() throws IOException {
        draft.close();
    }
}
