<script setup lang="ts">
import type { Passage, QuoteSource } from '../api/types';
import { rowList } from '../format';
import { plural } from '../texts';
import MarkedText from './MarkedText.vue';

const props = defineProps<{ passages: Passage[]; source: QuoteSource }>();

function placeOf(row: number): string {
  if (props.source.parts?.length) {
    return rowList([row], props.source);
  }
  return plural('rows', 1, row);
}
</script>

<template>
  <ul>
    <li v-for="(passage, place) in passages" :key="place" class="long-words">
      <MarkedText :text="passage.text" :passages="[passage]" />
      <small v-if="passage.row > 0" class="muted">{{ placeOf(passage.row) }}</small>
    </li>
  </ul>
</template>

<style scoped>
ul {
  flex-basis: 100%;
  margin: 0;
  padding: 0 0 0 10px;
  border-left: 3px solid var(--line);
  font-size: 14px;
  list-style: none;
}
small {
  margin-left: 8px;
}
</style>
