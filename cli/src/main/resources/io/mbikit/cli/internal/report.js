'use strict';
(() => {
  const data = JSON.parse(document.getElementById('data').textContent);
  const BLUE = '#2f6db5', ORANGE = '#d9821e', RED = '#c9372c', GREY = '#8b95a5';
  const number = (value, digits = 6) => String(Number(value.toPrecision(digits)));
  const count = (amount, noun) => `${amount} ${noun}${amount === 1 ? '' : 's'}`;
  const short = (name) => (name.length > 16 ? name.slice(0, 15) + '…' : name);
  const colour = (agent) => (data.violating[agent] ? RED : BLUE);
  const note = (id, text) => { document.getElementById(id + '-note').textContent = text; };

  // A tooltip given as a string would be read as HTML.
  function text(content) {
    const element = document.createElement('div');
    element.style.whiteSpace = 'pre-line';
    element.textContent = content;
    return element;
  }

  function draw(id, option) {
    const chart = echarts.init(document.getElementById(id));
    chart.setOption({ animation: false, ...option });
    addEventListener('resize', () => chart.resize());
    return chart;
  }

  function omit(id, reason) {
    note(id, reason);
    document.getElementById(id).remove();
  }

  function drawHistory() {
    const known = (column) => data.history.filter((row) => row[column] !== null);
    const series = [['objective', 1, BLUE], ['bound', 2, ORANGE]]
      .filter(([, column]) => known(column).length > 0)
      .map(([name, column, color]) => ({
        name, color, type: 'line', step: 'end', symbolSize: 6,
        showSymbol: known(column).length < 60,
        data: known(column).map((row) => [row[0], row[column]]),
      }));
    if (series.length === 0) return omit('history', 'The run found no feasible point and no bound.');
    note('history', known(2).length > 0
      ? 'The best feasible objective so far, and the proved bound.'
      : 'The best feasible objective so far. The run has no bound; --bound seeks one.');
    draw('history', {
      series,
      legend: {},
      grid: { left: 8, right: 24, top: 36, bottom: 30, containLabel: true },
      xAxis: { name: 'time (ms)', nameLocation: 'middle', nameGap: 28, min: 0 },
      yAxis: { scale: true },
      tooltip: {
        trigger: 'axis',
        formatter: (points) => text([`${number(points[0].value[0], 4)} ms`,
          ...points.map((point) => `${point.seriesName} ${number(point.value[1], 9)}`)].join('\n')),
      },
    });
  }

  function graphParts() {
    const { agents, links } = data.graph;
    const size = agents.length > 300 ? 4 : agents.length > 60 ? 8 : 14;
    const nodes = agents.map((agent) => ({
      id: 'a' + agent, name: 'a' + agent, tip: data.names[agent], caption: short(data.names[agent]),
      symbolSize: size, itemStyle: { color: colour(agent) },
    }));
    const edges = [];
    links.forEach((link, index) => {
      const rows = count(link.rows, 'row');
      if (link.agents.length === 2) {
        const [a, b] = link.agents;
        edges.push({ source: 'a' + a, target: 'a' + b, tip: `${data.names[a]} – ${data.names[b]}: ${rows}` });
        return;
      }
      const id = 'h' + index, tip = `${rows} over ${link.agents.length} agents`;
      nodes.push({ id, name: id, tip, caption: '', symbol: 'diamond', symbolSize: size * 0.7, itemStyle: { color: GREY } });
      link.agents.forEach((agent) => edges.push({ source: id, target: 'a' + agent, tip }));
    });
    return { nodes, edges };
  }

  function drawGraph() {
    const { agents, links, allLinks } = data.graph;
    const { nodes, edges } = graphParts();
    if (nodes.length < 2) return omit('graph', 'The model is one agent, so nothing is coupled.');
    const whole = agents.length === data.names.length && links.length === allLinks;
    note('graph', [
      whole ? 'Lines join agents that share rows.'
        : `Only ${agents.length} of ${data.names.length} agents and ${links.length} of ${allLinks} links are drawn.`,
      nodes.length > agents.length ? 'A diamond stands for rows over more than two.' : '',
      data.violating.includes(true) ? 'Red agents are in a violation.' : '',
      'Drag to pan, scroll to zoom.'].join(' '));
    const series = {
      type: 'graph', data: nodes, edges, roam: true, left: 30, right: 70, top: 16, bottom: 16,
      label: { show: agents.length <= 60, position: 'right', fontSize: 11, formatter: (item) => item.data.caption },
      lineStyle: { color: GREY, opacity: edges.length > 4000 ? 0.3 : 0.7 },
      emphasis: { focus: 'adjacency' },
    };
    const force = { initLayout: 'circular', layoutAnimation: false, repulsion: 120, edgeLength: 30, gravity: 0.1 };
    const chart = draw('graph', {
      series: [{ ...series, layout: 'force', force }],
      tooltip: { formatter: (item) => text(item.data.tip) },
    });
    // The force layout ignores the frame, whereas fixed positions are scaled to fit it.
    const placed = chart.getModel().getSeriesByIndex(0).getData();
    const spots = nodes.map((node, index) => placed.getItemLayout(index));
    const fit = (axis, length) => {
      const values = spots.map((spot) => spot[axis]);
      const low = Math.min(...values), span = Math.max(...values) - low;
      return values.map((value) => (span > 0 ? (length * (value - low)) / span : 0));
    };
    const xs = fit(0, chart.getWidth() - series.left - series.right);
    const ys = fit(1, chart.getHeight() - series.top - series.bottom);
    const fixed = nodes.map((node, index) => ({ ...node, x: xs[index], y: ys[index] }));
    chart.setOption({ series: [{ ...series, layout: 'none', data: fixed }] }, { replaceMerge: 'series' });
  }

  function drawBars(id, unit, intro, ifEmpty) {
    const values = data[id];
    if (values.length === 0) return omit(id, ifEmpty);
    const many = values.length > 60;
    note(id, intro);
    draw(id, {
      series: [{
        type: 'bar', barMaxWidth: 40, progressive: 0, barCategoryGap: many ? 0 : '20%',
        data: values.map((value, agent) => ({ value, itemStyle: { color: colour(agent) } })),
      }],
      grid: { left: 8, right: 12, top: 12, bottom: many ? 40 : 8, containLabel: true },
      xAxis: {
        type: 'category', data: values.map((value, agent) => agent), axisTick: { show: false },
        axisLabel: { rotate: many ? 0 : 60, fontSize: 11, formatter: (agent) => short(data.names[agent]) },
      },
      yAxis: {},
      dataZoom: many ? [{ type: 'slider', height: 18, bottom: 10, showDetail: false }] : [],
      tooltip: {
        trigger: 'axis',
        formatter: ([bar]) => text(`${data.names[bar.dataIndex]}\n${number(bar.value)}${unit}`),
      },
    });
  }

  function addFilter(box) {
    const rows = [...box.querySelectorAll('tbody tr')];
    if (rows.length <= 10) return;
    const input = Object.assign(document.createElement('input'), { type: 'search', placeholder: 'Filter rows' });
    input.setAttribute('aria-label', 'Filter rows');
    input.addEventListener('input', () => {
      const wanted = input.value.toLowerCase();
      rows.forEach((row) => { row.hidden = !row.textContent.toLowerCase().includes(wanted); });
    });
    box.before(input);
  }

  drawHistory();
  const rest = data.constant === 0 ? '' : `, which also holds a constant of ${number(data.constant)}`;
  drawBars('costs', '', `Its share of the objective${rest}.`, 'The run found no point.');
  drawBars('millis', ' ms', 'Milliseconds in its sub-problems.', 'The run did not split its work by agent.');
  document.querySelectorAll('.rows').forEach(addFilter);
  // Laying out a large graph takes a moment, so the rest shows first.
  setTimeout(() => {
    drawGraph();
    document.body.dataset.drawn = 'true';
  });
})();
