<script setup lang="ts">
import { computed } from 'vue';
import type { HourlyCount } from '../api/types';
import { count, figure } from '../format';

const props = defineProps<{ hours: HourlyCount[] }>();

const peak = computed(() => Math.max(1, ...props.hours.map((hour) => hour.succeeded + hour.failed)));

function sum(outcome: 'succeeded' | 'failed'): number {
  return props.hours.reduce((total, hour) => total + hour[outcome], 0);
}

// A single job stays visible beside thousands.
function height(jobs: number) {
  if (jobs === 0) {
    return { height: '0' };
  }
  return { height: `max(2px, ${(100 * jobs) / peak.value}%)` };
}

function clock(iso: string): string {
  return new Date(iso).toLocaleTimeString(undefined, { hour: 'numeric' });
}
</script>

<template>
  <div class="bar">
    <span>
      <i class="key succeeded" />
      {{ figure(sum('succeeded')) }} succeeded
    </span>
    <span class="grow">
      <i class="key failed" />
      {{ figure(sum('failed')) }} failed
    </span>
    <span class="muted">Top of the chart: {{ count(peak, 'job') }} an hour</span>
  </div>
  <div
    class="chart"
    role="img"
    :aria-label="`Jobs by hour: ${sum('succeeded')} succeeded and ${sum('failed')} failed in the last 24 hours`"
  >
    <div
      v-for="(hour, place) in hours"
      :key="hour.hour"
      class="hour"
      :title="`${clock(hour.hour)}: ${hour.succeeded} succeeded, ${hour.failed} failed`"
    >
      <div class="failed" :style="height(hour.failed)" />
      <div class="succeeded" :style="height(hour.succeeded)" />
      <small v-if="place % 6 === 0" class="muted">{{ clock(hour.hour) }}</small>
    </div>
  </div>
</template>

<style scoped>
.chart {
  display: flex;
  gap: 3px;
  height: 170px;
  margin-bottom: 22px;
  border-block: 1px solid var(--line);
}
.hour {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  justify-content: flex-end;
}
.hour small {
  position: absolute;
  top: 100%;
  white-space: nowrap;
}
.key {
  display: inline-block;
  width: 10px;
  height: 10px;
}
.succeeded {
  background: var(--el-color-primary);
}
.failed {
  background: #e0492f;
}
</style>
