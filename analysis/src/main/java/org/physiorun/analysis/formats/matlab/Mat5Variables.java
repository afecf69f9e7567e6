package org.physiorun.analysis.formats.matlab;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.protocols.support.Decompression;
import org.physiorun.protocols.support.Words;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's version 5, which its versions 6 and 7 write too. */
final class Mat5Variables {
    private static final int COMPRESSED = 15;

    private final FileBytes source;
    private int visited;

    private Mat5Variables(FileBytes source) {
        this.source = source;
    }

    static List<Variable> read(FileBytes source, ByteBuffer bytes) throws IOException {
        long unpacked = verify(
                source,
                bytes.duplicate().order(bytes.get(126) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN));
        MatFile file = Mat5.newReader(Sources.wrap(bytes))
                .disableSubsystemProcessing()
                .setBufferAllocator(new BufferAllocator() {
                    @Override
                    public ByteBuffer allocate(int size) {
                        if (size > unpacked) {
                            throw source.damaged("a variable is longer than the file");
                        }
                        return ByteBuffer.allocate(size);
                    }

                    @Override
                    public void release(ByteBuffer buffer) {}
                })
                .readMat();
        Mat5Variables reader = new Mat5Variables(source);
        List<Variable> variables = new ArrayList<>();
        file.getEntries().forEach(entry -> variables.addAll(reader.of(entry.getName(), entry.getValue(), 0)));
        return variables;
    }

    /** The library checks neither checksums nor lengths. This does, and gives the length of it all, unpacked. */
    private static long verify(FileBytes source, ByteBuffer bytes) throws IOException {
        long unpacked = bytes.limit();
        for (int at = Mat5.FILE_HEADER_SIZE;
                at + Mat5.MATRIX_TAG_SIZE <= bytes.limit();
                at += Mat5.MATRIX_TAG_SIZE + bytes.getInt(at + 4)) {
            ByteBuffer element = bytes.slice(at + Mat5.MATRIX_TAG_SIZE, bytes.getInt(at + 4));
            if (bytes.getInt(at) == COMPRESSED) {
                try (InputStream in = Decompression.inflate(source.file(), bytes.limit(), element)) {
                    unpacked += in.transferTo(OutputStream.nullOutputStream());
                }
                Decompression.check(source.file(), bytes.limit(), unpacked);
            }
        }
        return unpacked;
    }

    private List<Variable> of(String name, Array array, int level) {
        Variable.limit(source, ++visited);
        int count = array.getNumElements();
        if (count == 0 || level > Variable.MOST_LEVELS) {
            return List.of();
        } else if (array instanceof Char text) {
            return List.of(Variable.ofNumbers(
                            name,
                            text.getNumRows(),
                            text.getNumCols(),
                            () -> text.asCharSequence().chars().asDoubleStream().toArray())
                    .asTexts());
        } else if (array instanceof Matrix matrix && !matrix.isComplex() && !(array instanceof Sparse)) {
            int[] sides = Arrays.stream(array.getDimensions())
                    .filter(side -> side > 1)
                    .toArray();
            int rows = array.getNumDimensions() == 2 ? array.getNumRows() : sides.length == 0 ? 1 : sides[0];
            SizeLimits.samples(source.file(), count, 0);
            return sides.length > 2
                    ? List.of()
                    : List.of(Variable.ofNumbers(
                            name,
                            rows,
                            count / rows,
                            () -> source.decode(
                                    Words.quote(name),
                                    () -> IntStream.range(0, count)
                                            .mapToDouble(matrix::getDouble)
                                            .toArray())));
        } else if (array instanceof Cell cell) {
            return Variable.ofCells(
                    name,
                    IntStream.range(0, count)
                            .boxed()
                            .flatMap(i ->
                                    of(count == 1 ? name : name + "{" + (i + 1) + "}", cell.get(i), level + 1).stream())
                            .toList());
        } else if (array instanceof Struct struct && !struct.getFieldNames().isEmpty()) {
            return IntStream.range(0, count)
                    .boxed()
                    .flatMap(i -> struct.getFieldNames().stream()
                            .flatMap(field -> of(
                                    name + (count == 1 ? "" : "{" + (i + 1) + "}") + "." + field,
                                    struct.get(field, i),
                                    level + 1)
                                    .stream()))
                    .toList();
        }
        return List.of();
    }
}
