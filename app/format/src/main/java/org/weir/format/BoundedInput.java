package org.weir.format;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.zip.GZIPInputStream;

/** The bytes of a problem file, unpacked if they are gzip, and cut off when the file or one token is too long. */
final class BoundedInput extends FilterInputStream {
    /** The parser reads ahead by up to two buffers of 8 KiB, which must not count against the token. */
    private static final int READ_AHEAD = 1 << 14;

    private final long maxBytes;
    private long position;
    private long tokenStart;

    BoundedInput(InputStream source, long maxBytes) throws IOException {
        super(unpacked(source));
        this.maxBytes = maxBytes;
    }

    private static InputStream unpacked(InputStream source) throws IOException {
        PushbackInputStream peekable = new PushbackInputStream(source, 2) {
            @Override
            public void close() {
                // The source is the caller's to close.
            }
        };
        byte[] magic = peekable.readNBytes(2);
        peekable.unread(magic);
        boolean gzip = magic.length == 2 && magic[0] == (byte) 0x1f && magic[1] == (byte) 0x8b;
        return gzip ? new GZIPInputStream(peekable, 1 << 16) : peekable;
    }

    void startToken() {
        tokenStart = position;
    }

    @Override
    public int read() throws IOException {
        int value = in.read();
        count(value < 0 ? 0 : 1);
        return value;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = in.read(buffer, offset, length);
        count(Math.max(0, read));
        return read;
    }

    private void count(int bytes) throws LimitException {
        position += bytes;
        if (position > maxBytes) {
            throw new LimitException("the file is larger than the limit of " + maxBytes + " bytes, unpacked");
        }
        if (position - tokenStart > Limits.TOKEN_BYTES + READ_AHEAD) {
            throw new LimitException("a string, number or run of white space is longer than the limit of "
                    + Limits.TOKEN_BYTES + " bytes");
        }
    }
}
