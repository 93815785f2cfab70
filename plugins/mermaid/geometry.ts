import type { Theme } from '../../src/plugin.ts';
import type { Config } from './config.ts';
import { FLOWCHARTS } from './kinds.ts';

export const TITLE_SIZE = 16;
const SMALL_TEXT = 12;
const AXIS = { labelFontSize: SMALL_TEXT, titleFontSize: 13, tickWidth: 1, axisLineWidth: 1 };

/** Mermaid's defaults are made for a whole screen. These suit a column of text. */
const SECTIONS: Record<string, Config> = {
  flowchart: { flowchart: { minNodeWidth: 40, wrappingWidth: 180, nodeSpacing: 32, rankSpacing: 40, padding: 12 } },
  stateDiagram: { state: { minNodeWidth: 48, wrappingWidth: 180 } },
  sequence: {
    sequence: { width: 104, height: 40, actorMargin: 32, diagramMarginX: 8, diagramMarginY: 8, messageMargin: 30 },
  },
  er: { er: { nodeSpacing: 56, rankSpacing: 88, diagramPadding: 8, entityPadding: 10, minEntityHeight: 44 } },
  c4: { c4: { diagramMarginX: 8 } },
  c4beta: { c4: { diagramMarginX: 8 } },
  architecture: { architecture: { iconSize: 56, padding: 28 } },
  gantt: { gantt: { useWidth: 720, fontSize: SMALL_TEXT, sectionFontSize: SMALL_TEXT, barHeight: 22, barGap: 6 } },
  journey: { journey: { diagramMarginX: 8, leftMargin: 90, width: 120, taskMargin: 16, titleFontSize: '16px' } },
  timeline: { timeline: { leftMargin: 0, padding: 12 } },
  treemap: { treemap: { nodeWidth: 72 } },
  cynefin: { cynefin: { width: 680, height: 500, padding: 16 } },
  quadrantChart: {
    quadrantChart: {
      titleFontSize: TITLE_SIZE,
      xAxisLabelFontSize: 13,
      yAxisLabelFontSize: 13,
      quadrantLabelFontSize: 14,
      quadrantExternalBorderStrokeWidth: 1,
    },
  },
  radar: { radar: { width: 400, height: 400 } },
  venn: { venn: { width: 700, height: 400 } },
  wardley: { 'wardley-beta': { width: 720, height: 520, labelFontSize: 11 } },
  xychart: { xyChart: { height: 400, titleFontSize: TITLE_SIZE, legendFontSize: 13, xAxis: AXIS, yAxis: AXIS } },
};

/** Each flow is a line of the source, and the more there are, the more room their labels need. */
function sankeySize(source: string): Config {
  const flows = source.split('\n').length;
  return { width: Math.min(1000, Math.max(700, flows * 14)), height: Math.min(800, Math.max(320, flows * 11)) };
}

/** Sizes, spacing and the font: all of our look that is not a colour. */
export function geometryFor(type: string, source: string, { font, fontSize, lineWidth, radius }: Theme): Config {
  return {
    ...SECTIONS[FLOWCHARTS.includes(type) ? 'flowchart' : type],
    ...(type === 'sankey' && { sankey: { ...sankeySize(source), linkColor: 'source' } }),
    fontFamily: font,
    themeVariables: {
      fontSize: `${fontSize}px`,
      dropShadow: 'none',
      strokeWidth: lineWidth,
      radius,
      arrowheadLength: 8,
      arrowheadWidth: 7.5,
      arrowheadGap: 1,
      circleArrowheadSize: 9,
      crossArrowheadSize: 8,
      crossArrowheadStrokeWidth: lineWidth,
      nodePaddingX: 14,
      nodePaddingY: 10,
      stadiumPaddingX: 24,
      stadiumPaddingY: 20,
      hexagonPaddingX: 44,
      hexagonPaddingY: 22,
      // Mermaid makes every participant tall enough for a figure, even where none has one.
      actorGlyphBand: /\bactor\s|@\{/i.test(source) ? 32 : 0,
      actorRadius: radius,
      labelBoxExtraHeight: 4,
      archEdgeWidth: lineWidth,
      archGroupBorderWidth: 1,
      classMarkerStrokeWidth: lineWidth,
      gitBranchLabelRadius: radius,
      commitLabelFontSize: '11px',
      tagLabelFontSize: '11px',
      mindmapRootStrokeWidth: lineWidth,
      kanbanColumnStrokeWidth: 1,
      timelineRadius: radius,
      pieTitleTextSize: `${TITLE_SIZE}px`,
      pieSectionTextSize: `${fontSize}px`,
      pieLegendTextSize: `${fontSize}px`,
      xyChartBarStrokeWidth: 0,
      radar: { axisStrokeWidth: 1, curveOpacity: 0.2 },
      treeView: { labelFontSize: `${fontSize}px` },
    },
  };
}
