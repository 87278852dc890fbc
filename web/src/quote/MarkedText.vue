<script setup lang="ts">
import { computed } from 'vue';
import type { Passage } from '../api/types';
import { stretchesOf } from './passages';

const props = defineProps<{ text: string; passages: Passage[] }>();

const stretches = computed(() => stretchesOf(props.text, props.passages));
</script>

<template>
  <span>
    <template v-for="(stretch, place) in stretches" :key="place">
      <mark v-if="stretch.isMarked" v-text="stretch.text" />
      <span v-else v-text="stretch.text" />
    </template>
  </span>
</template>

<style scoped>
mark {
  border-radius: 2px;
  background: #ffdf9e;
  color: #1a1f2b;
}
</style>
