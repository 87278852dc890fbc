<script setup lang="ts">
import { computed } from 'vue';
import { RouterLink } from 'vue-router';
import type { Job } from '../api/types';
import NoticeBox from '../components/NoticeBox.vue';
import { count, figure } from '../format';
import { isStaff } from '../session';
import { t } from '../texts';
import { exportResult, priceListResult, quoteResult } from './results';

const props = defineProps<{ job: Job }>();
const emit = defineEmits<{ leave: [] }>();

const quote = computed(() => quoteResult(props.job));
const priceList = computed(() => priceListResult(props.job));
const warnings = computed(() => priceList.value?.warnings ?? exportResult(props.job)?.warnings);
const hasSucceeded = computed(() => props.job.status === 'succeeded');
const isHeld = computed(() => props.job.email?.status === 'held');
const isMailed = computed(() =>
  ['pending', 'sending', 'accepted', 'delivered'].includes(props.job.email?.status ?? ''),
);
</script>

<template>
  <p v-if="quote">
    {{ t(quote.complete ? 'total' : 'partialTotal') }}:
    <b>{{ figure(quote.total) }} {{ quote.currency }}</b>
  </p>
  <p v-if="priceList && hasSucceeded">It holds {{ count(priceList.skus, 'SKU') }} in {{ priceList.currency }}.</p>
  <p v-if="isHeld && isStaff">
    <RouterLink :to="`/desk/${job.id}`" @click="emit('leave')">It waits at the desk.</RouterLink>
  </p>
  <p v-else-if="isHeld">{{ t('web_held') }}</p>
  <p v-else-if="isMailed && hasSucceeded">{{ t('web_mailed') }}</p>
  <NoticeBox v-for="warning in warnings" :key="warning" type="warning" :text="warning" />
</template>
