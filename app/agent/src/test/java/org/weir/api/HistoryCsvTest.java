package org.weir.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class HistoryCsvTest {

    @Test
    void noCellIsAFormulaAndNumbersStayNumbers() {
        Cycle cycle = new Cycle.Builder().number(1).timeMillis(1500).trigger("=SUM(\"a\",\n1)").status("optimal")
                .utility(-2.5).nonReliability(Double.NaN).gap(Double.NEGATIVE_INFINITY).iterations(3).solveMillis(4)
                .cycleMillis(5).flows(6).metersChanged(7).applied(false).build();
        assertThat(HistoryCsv.of(List.of(cycle))).isEqualTo("number,time,trigger,status,utility,nonReliability,gap,"
                + "iterations,solveMillis,cycleMillis,flows,metersChanged,applied\r\n"
                + "1,1970-01-01T00:00:01.500Z,\"'=SUM(\"\"a\"\", 1)\",optimal,-2.5,,,3,4.0,5.0,6,7,false\r\n");
    }
}
