<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { Doubt } from '../api/types';
import type { Settling } from '../settling';
import { t } from '../texts';

defineProps<{ doubts: Doubt[]; settle?: Settling }>();

function labelOf({ field, value }: NonNullable<Doubt['choice']>) {
  return {
    sheet: t('web_quoteEverySheet'),
    quantityColumn: t('web_use', `“${value}”`),
    multiplier: t('web_multiplyBy', value),
  }[field];
}
</script>

<template>
  <section class="card stack">
    <h2 class="caution">{{ t('pleaseCheck') }}</h2>
    <ol class="stack">
      <li v-for="(doubt, place) in doubts" :key="doubt.message" class="bar">
        <span class="grow"
          ><b class="caution">{{ t('check', place + 1, '') }}</b> {{ doubt.message }}</span
        >
        <ElButton v-if="settle && doubt.choice" size="small" type="primary" plain @click="settle.choose(doubt)">
          {{ labelOf(doubt.choice) }}
        </ElButton>
        <ElButton v-if="settle && doubt.id" size="small" @click="settle.confirm(doubt)">{{
          t('web_isRight')
        }}</ElButton>
      </li>
    </ol>
  </section>
</template>

<style scoped>
ol {
  margin: 0;
  padding: 0;
}
span {
  flex-basis: 18rem;
  overflow-wrap: anywhere;
}
</style>
