<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { Quote } from '../api/types';
import DataTable from '../components/DataTable.vue';
import { figure } from '../format';
import { t } from '../texts';

defineProps<{ quote: Quote; canChoose?: boolean }>();
const emit = defineEmits<{ choose: [multiplier: string] }>();
</script>

<template>
  <section v-if="quote.builds" class="card stack">
    <h2>{{ t('builds') }}</h2>
    <DataTable :label="t('builds')" :items="quote.builds">
      <template #head>
        <th>{{ t('buildQuantity') }}</th>
        <th class="figure wide-only">{{ t('perBuild') }}</th>
        <th class="figure">{{ t('total') }} ({{ quote.currency }})</th>
      </template>
      <template #row="{ item }">
        <td>
          <ElButton
            v-if="canChoose && item.multiplier !== quote.multiplier"
            size="small"
            @click="emit('choose', item.multiplier)"
          >
            {{ t('web_askForBuild', figure(item.multiplier)) }}
          </ElButton>
          <b v-else>{{ figure(item.multiplier) }}</b>
        </td>
        <td class="figure wide-only">{{ figure(item.perBuild) }}</td>
        <td class="figure">
          {{ figure(item.total) }}
          <small v-if="!item.complete" class="caution">{{ t('partialTotal') }}</small>
        </td>
      </template>
    </DataTable>
  </section>
</template>
