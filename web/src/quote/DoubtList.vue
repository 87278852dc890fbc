<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { Doubt, QuoteSource } from '../api/types';
import type { Corrections } from '../new-quote/corrections';
import { t } from '../texts';
import PassageList from './PassageList.vue';

defineProps<{ doubts: Doubt[]; source: QuoteSource; corrections?: Corrections }>();

function labelOf({ field, value }: NonNullable<Doubt['choice']>): string {
  switch (field) {
    case 'sheet':
      return t('web_quoteEverySheet');
    case 'quantityColumn':
      return t('web_use', `“${value}”`);
    case 'multiplier':
      return t('web_multiplyBy', value);
  }
}
</script>

<template>
  <section class="card stack">
    <h2 class="caution">{{ t('pleaseCheck') }}</h2>
    <ol class="stack">
      <li v-for="(doubt, place) in doubts" :key="doubt.message" class="bar">
        <span class="grow">
          <b class="caution">{{ t('check', place + 1, '') }}</b>
          {{ doubt.message }}
        </span>
        <template v-if="corrections">
          <ElButton
            v-if="doubt.choice"
            size="small"
            type="primary"
            plain
            @click="corrections.chooseOtherReading(doubt)"
          >
            {{ labelOf(doubt.choice) }}
          </ElButton>
          <ElButton v-if="doubt.id" size="small" @click="corrections.confirm(doubt)">{{ t('web_isRight') }}</ElButton>
          <PassageList v-if="doubt.passages" :passages="doubt.passages" :source="source" />
        </template>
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
