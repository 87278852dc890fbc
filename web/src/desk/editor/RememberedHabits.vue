<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query';
import { refDebounced } from '@vueuse/core';
import { ElButton, ElCheckbox } from 'element-plus';
import { computed } from 'vue';
import type { Habit, Revision } from '../../api/types';
import { previewQuery } from './revisionPreview';

const props = defineProps<{
  id: string;
  revision: Revision;
  /** The codes of the doubts that staff have checked. */
  confirmed: string[];
  /** What the release would remember if none were checked. */
  habits: Habit[];
}>();
const emit = defineEmits<{ forget: [id: string] }>();
const isWanted = defineModel<boolean>({ required: true });

// The editor's own preview confirms nothing, so it cannot say what the ticks would teach.
const toSend = refDebounced(
  computed(() => ({ ...props.revision, confirm: props.confirmed })),
  200,
);
const { data: confirmedPreview, isLoading } = useQuery(() => ({
  ...previewQuery(props.id, toSend.value),
  enabled: toSend.value.rememberConfirmed === true,
}));

const shown = computed(() => (isWanted.value ? confirmedPreview.value?.habits : undefined) ?? props.habits);
const teachesNothing = computed(
  () => isWanted.value && confirmedPreview.value?.habits?.length === 0 && !isLoading.value,
);
</script>

<template>
  <section class="card stack">
    <h2>Next time</h2>
    <ElCheckbox v-model="isWanted">Remember what I checked</ElCheckbox>
    <p v-if="shown.length" class="muted">Once this quote is released, this holds for the customer's later requests:</p>
    <p v-else-if="teachesNothing" class="muted">
      Nothing would be remembered. A doubt about this order's figures never is, nor what you check on a quote whose
      priced lines you change or that you add a charge to.
    </p>
    <div v-for="habit in shown" :key="habit.id" class="bar">
      <span class="grow long-words">{{ habit.description }}</span>
      <ElButton size="small" :aria-label="`Do not remember: ${habit.description}`" @click="emit('forget', habit.id)">
        Do not remember
      </ElButton>
    </div>
  </section>
</template>

<style scoped>
.grow {
  flex-basis: 18rem;
}
</style>
