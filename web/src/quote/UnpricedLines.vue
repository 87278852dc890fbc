<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { QuoteOrPreview, UnpricedRows } from '../api/types';
import DataTable from '../components/DataTable.vue';
import PagedRows from '../components/PagedRows.vue';
import { figure, rowList } from '../format';
import type { Corrections } from '../new-quote/corrections';
import { t } from '../texts';
import type { DoubtFinder } from './doubts';
import QuantityCorrection from './QuantityCorrection.vue';

defineProps<{ quote: QuoteOrPreview; doubtsOn: DoubtFinder; corrections?: Corrections }>();

function lacksQuantity({ reason }: UnpricedRows): boolean {
  return reason === 'missingQuantity' || reason === 'invalidQuantity' || reason === 'unitMismatch';
}
</script>

<template>
  <section class="card stack">
    <h2 class="caution">{{ t('notPriced') }}</h2>
    <PagedRows v-slot="{ items }" :all="quote.unpriced">
      <DataTable :label="t('notPriced')" :items="items">
        <template #head>
          <th>{{ t('row') }}</th>
          <th>{{ t('asWritten') }}</th>
          <th>{{ t('sheet_why') }}</th>
          <th class="figure wide-only">{{ t('quantity') }}</th>
        </template>
        <template #row="{ item }">
          <td class="muted">{{ rowList(item.rows, quote.source) }}</td>
          <td>
            <b>{{ item.sku || '–' }}</b>
          </td>
          <td>
            <div class="bar">
              {{ item.detail }}
              <template v-for="suggestion in item.suggestions" :key="suggestion">
                <ElButton
                  v-if="corrections"
                  size="small"
                  type="primary"
                  plain
                  @click="corrections.replaceSku(item.sku, suggestion)"
                >
                  {{ t('web_use', suggestion) }}
                </ElButton>
                <span v-else class="muted">{{ t('didYouMean', suggestion) }}</span>
              </template>
            </div>
            <small v-for="doubt in doubtsOn(item.rows)" :key="doubt.number" class="caution">
              {{ t('seeCheck', doubt.number) }}
            </small>
            <QuantityCorrection
              v-if="corrections && lacksQuantity(item)"
              :key="item.rows[0]"
              :sku="item.sku"
              @quantity="corrections.setQuantity(item.rows, item.sku, $event)"
            />
          </td>
          <td class="figure wide-only">{{ item.quantity ? figure(item.quantity) : '–' }}</td>
        </template>
      </DataTable>
    </PagedRows>
  </section>
</template>
