package org.weir.benchmarks.solver;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.weir.format.ProblemReader;
import org.weir.solver.Problem;
import org.weir.solver.Utility;

/**
 * Finds a problem by a name that can be handed to a forked JVM: a generated problem's, a file's, or that of
 * a problem made from REPETITA's files, such as FOLDER/sprint-log.
 */
final class Workloads {
    /** Ends the name of the period that follows its namesake. */
    static final String NEXT = "-next";
    static final int WIDE_AREA_FLOWS = 100_000;
    static final int MILLION = 10 * WIDE_AREA_FLOWS;

    private static final Map<String, Supplier<Problem>> GENERATED = new LinkedHashMap<>();
    private static final Map<String, Supplier<Problem>> LARGE = new HashMap<>();

    static {
        for (Mix mix : Mix.values()) {
            GENERATED.put(nameOf(mix), () -> new WideArea().problem(WIDE_AREA_FLOWS, mix, false));
            GENERATED.put(nameOf(mix) + NEXT, () -> new WideArea().problem(WIDE_AREA_FLOWS, mix, true));
            LARGE.put(nameOf("million", mix), () -> new WideArea().problem(MILLION, mix, false));
            LARGE.put(nameOf("million", mix) + NEXT, () -> new WideArea().problem(MILLION, mix, true));
        }
        GENERATED.put("fat-tree-log", () -> FatTree.problem(16, 30_000, Utility::log));
        GENERATED.put("fat-tree-linear", () -> FatTree.problem(8, 3_000, weight -> Utility.linear(0, weight)));
    }

    private Workloads() {
    }

    static List<String> generated() {
        return List.copyOf(GENERATED.keySet());
    }

    static String nameOf(Mix mix) {
        return nameOf("wide-area", mix);
    }

    static String nameOf(String network, Mix mix) {
        return network + "-" + mix.name().toLowerCase(Locale.ROOT);
    }

    /** Returns the problems that are made from REPETITA's files in this folder, by name. */
    static Map<String, Supplier<Problem>> repetita(Path folder) {
        Map<String, Supplier<Problem>> problems = new LinkedHashMap<>();
        for (String network : List.of("cogent", "sprint")) {
            String files = network.equals("cogent") ? Repetita.COGENT : Repetita.SPRINT;
            for (Mix mix : Mix.values()) {
                String name = folder.resolve(nameOf(network, mix)).toString();
                problems.put(name, () -> new Repetita(folder, files).problem(mix, false));
                problems.put(name + NEXT, () -> new Repetita(folder, files).problem(mix, true));
            }
        }
        for (Mix mix : List.of(Mix.LOG, Mix.LINEAR)) {
            problems.put(folder.resolve(nameOf("cogent-paths", mix)).toString(),
                    () -> new Repetita(folder, Repetita.COGENT).splitProblem(mix));
        }
        return problems;
    }

    /** Returns the name without a file's folder and endings. */
    static String label(String name) {
        return Path.of(name).getFileName().toString().replaceFirst("(\\.json)?(\\.gz)?$", "");
    }

    static Problem load(String name) {
        Supplier<Problem> generator = GENERATED.getOrDefault(name, LARGE.get(name));
        if (generator != null) {
            return generator.get();
        }
        Path path = Path.of(name).toAbsolutePath();
        generator = repetita(Objects.requireNonNullElse(path.getParent(), path)).get(path.toString());
        if (generator != null && !Files.exists(path)) {
            return generator.get();
        }
        try (InputStream file = Files.newInputStream(path)) {
            return ProblemReader.read(file);
        } catch (NoSuchFileException e) {
            throw new IllegalArgumentException(name + ": no such file, and not one of " + generated(), e);
        } catch (IOException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }
}
