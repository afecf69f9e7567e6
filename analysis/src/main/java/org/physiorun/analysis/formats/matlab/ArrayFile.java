package org.physiorun.analysis.formats.matlab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;

/** A MAT file of any version, or HDF5. What its variables mean is told from their names. */
public final class ArrayFile implements Format {
    private static final String HDF = "\u0089HDF\r\n\u001A\n";
    private static final int MAT_HDF_OFFSET = 512;

    @Override
    public boolean recognises(FileBytes source) {
        return isHdf(source)
                || isMat5(source)
                || Mat4Variables.order(ByteBuffer.wrap(source.head().getBytes(ISO_8859_1)), 0)
                        .isPresent();
    }

    private static boolean isHdf(FileBytes source) {
        return source.head().startsWith(HDF) || source.head().startsWith(HDF, MAT_HDF_OFFSET);
    }

    private static boolean isMat5(FileBytes source) {
        return source.head().startsWith("\0\1IM", 124) || source.head().startsWith("\1\0MI", 124);
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        ByteBuffer bytes = source.binary();
        return source.decode("its variables", () -> {
            List<Variable> variables = isHdf(source)
                    ? HdfVariables.read(source, bytes)
                    : isMat5(source) ? Mat5Variables.read(source, bytes) : Mat4Variables.read(source, bytes);
            Map<String, Variable> named = new LinkedHashMap<>();
            variables.forEach(variable -> named.put(variable.name(), variable));
            return LabChartVariables.fits(named)
                    ? new LabChartVariables(source, named).contents()
                    : OpenSignalsVariables.fits(named)
                            ? new OpenSignalsVariables(source, named).contents()
                            : new PlainVariables(source, variables).contents();
        });
    }
}
