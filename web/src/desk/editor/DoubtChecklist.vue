<script setup lang="ts">
import { ElCheckbox } from 'element-plus';
import type { Doubt, QuoteSource } from '../../api/types';
import PassageList from '../../quote/PassageList.vue';
import { tickFor } from './confirmations';

const props = defineProps<{ doubts: Doubt[]; source: QuoteSource; locked: boolean }>();
const ticks = defineModel<string[]>({ required: true });

// Doubts of one code can only be confirmed together.
function setTicked(code: string, isTicked: boolean) {
  const ofThatCode = props.doubts.filter((doubt) => doubt.code === code).map(tickFor);
  const others = ticks.value.filter((tick) => !ofThatCode.includes(tick));
  ticks.value = isTicked ? [...others, ...ofThatCode] : others;
}
</script>

<template>
  <section class="card stack">
    <h2 class="caution">To check</h2>
    <div v-for="doubt in doubts" :key="doubt.message" class="bar">
      <span class="grow long-words">{{ doubt.message }}</span>
      <ElCheckbox
        v-if="!locked"
        :model-value="ticks.includes(tickFor(doubt))"
        @change="setTicked(doubt.code, Boolean($event))"
      >
        Checked
      </ElCheckbox>
      <PassageList v-if="doubt.passages" :passages="doubt.passages" :source="source" />
    </div>
  </section>
</template>

<style scoped>
.grow {
  flex-basis: 18rem;
}
</style>
