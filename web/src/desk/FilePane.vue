<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, nextTick, ref, watch } from 'vue';
import { get, messageOf, save, send } from '../api/client';
import type { FileRow } from '../api/desk';
import type { Page, Quote } from '../api/types';
import { act, useLoaded } from '../loading';

const props = defineProps<{ id: string; quote: Quote; current: number[] }>();
const cursor = ref<string>();
const pane = ref<HTMLElement>();
const { value: page, error } = useLoaded(
  () => get<Page<FileRow>>(`quotes/${props.id}/rows`, { cursor: cursor.value }),
  { sources: [cursor] },
);
const doubtful = computed(
  () => new Set([...props.quote.unpriced, ...(props.quote.doubts ?? [])].flatMap(({ rows }) => rows)),
);
const download = () =>
  act(async () =>
    save(
      await send('GET', `quotes/${props.id}/upload`),
      props.quote.fileName ?? (props.quote.source.format === 'json' ? 'lines.json' : 'mail.eml'),
    ),
  );

// The file follows the line that is being worked on.
watch([() => props.current[0], page], async ([row], [before]) => {
  if (row !== undefined && row !== before && page.value && !page.value.items.some(({ number }) => number === row)) {
    cursor.value = String(Math.max(0, row - 100));
  }
  await nextTick();
  const shown = pane.value?.querySelector<HTMLElement>('.current');
  pane.value?.scrollTo({ top: shown ? shown.offsetTop - 120 : pane.value.scrollTop });
});
</script>

<template>
  <section class="card stack">
    <div class="bar">
      <h2>{{ quote.fileName ?? 'As it was read' }}</h2>
      <ElButton size="small" @click="download">Download the original</ElButton>
    </div>
    <p v-if="error" class="muted">It cannot be shown here. {{ messageOf(error) }}</p>
    <div v-else ref="pane" class="table" role="region" aria-label="The customer's file" tabindex="0">
      <table>
        <tbody>
          <tr
            v-for="row in page?.items"
            :key="row.number"
            :class="{
              doubtful: doubtful.has(row.number),
              current: current.includes(row.number),
              struck: row.isStruckOrHidden,
            }"
          >
            <th scope="row">{{ row.number }}</th>
            <td v-for="(cell, column) in row.cells" :key="column" :colspan="row.cells.length === 1 ? 40 : 1">
              {{ cell }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <div v-if="cursor || page?.next" class="bar">
      <ElButton size="small" :disabled="!cursor" @click="cursor = undefined">From the top</ElButton>
      <ElButton size="small" :disabled="!page?.next" @click="cursor = page?.next ?? undefined">Further rows</ElButton>
    </div>
  </section>
</template>

<style scoped>
.table {
  max-height: 70vh;
  overflow: auto;
}
.table table {
  font-size: 13px;
}
.table th,
.table td {
  padding: 4px 7px;
}
.doubtful {
  background: #fff3df;
}
.current {
  outline: 2px solid var(--el-color-primary);
  outline-offset: -2px;
}
.struck td {
  text-decoration: line-through;
}
</style>
