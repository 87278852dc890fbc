<script setup lang="ts">
import { computed } from 'vue';
import type { QuoteOrPreview } from '../api/types';
import DataTable from '../components/DataTable.vue';
import PagedRows from '../components/PagedRows.vue';
import { figure, rowList } from '../format';
import type { Corrections } from '../new-quote/corrections';
import { plural, t } from '../texts';
import type { DoubtFinder } from './doubts';
import LineDetails from './LineDetails.vue';
import { hasPrices } from './prices';
import QuantityCorrection from './QuantityCorrection.vue';

const props = defineProps<{ quote: QuoteOrPreview; doubtsOn: DoubtFinder; corrections?: Corrections }>();

const lines = computed<QuoteOrPreview['lines'][number][]>(() => props.quote.lines);

function mayCorrectQuantity(rows: number[]): boolean {
  return props.doubtsOn(rows).some((doubt) => doubt.id && !doubt.choice);
}

function nameRows(rows: number[]): string {
  if (props.quote.source.parts?.length) {
    return rowList(rows, props.quote.source);
  }
  return plural('rows', rows.length, rowList(rows));
}
</script>

<template>
  <section class="card stack">
    <h2>{{ t('web_pricedLines') }}</h2>
    <PagedRows v-slot="{ items }" :all="lines">
      <DataTable :label="t('web_pricedLines')" :items="items" :empty="t('nothingPriced')">
        <template #head>
          <th class="wide-only">{{ t('row') }}</th>
          <th>{{ t('web_part') }}</th>
          <th class="figure">{{ t('quantity') }}</th>
          <template v-if="hasPrices(quote)">
            <th class="figure wide-only">{{ t('unitPrice') }}</th>
            <th class="figure">{{ quote.currency }}</th>
          </template>
        </template>
        <template #row="{ item }">
          <td class="muted rows wide-only">{{ rowList(item.rows, quote.source) }}</td>
          <td>
            <LineDetails :line="item" :doubts="doubtsOn(item.rows)" />
            <QuantityCorrection
              v-if="corrections && mayCorrectQuantity(item.rows)"
              :key="item.sku"
              :sku="item.sku"
              @quantity="corrections.setQuantity(item.rows, item.sku, $event)"
            />
          </td>
          <td class="figure">
            {{ figure(item.quantity) }} {{ item.unit }}
            <small v-if="item.quantity !== item.requestedQuantity" class="muted">
              {{ t('asked', figure(item.requestedQuantity)) }}
            </small>
          </td>
          <template v-if="'total' in item">
            <td class="figure wide-only">
              {{ figure(item.unitPrice) }}
              <small v-if="item.discount" class="muted">
                {{ figure(item.listPrice ?? '') }} − {{ figure(item.discount) }}&nbsp;%
              </small>
            </td>
            <td class="figure">{{ figure(item.total) }}</td>
          </template>
        </template>
      </DataTable>
    </PagedRows>
    <template v-if="hasPrices(quote)">
      <p v-for="(charge, place) in quote.charges" :key="place" class="bar">
        <span class="grow">{{ charge.description }}</span>
        <span>{{ figure(charge.amount) }} {{ quote.currency }}</span>
      </p>
    </template>
    <p v-for="group in quote.skipped" :key="group.reason" class="muted">
      {{ t('leftOut') }}: {{ nameRows(group.rows) }}. {{ group.detail }}.
    </p>
  </section>
</template>
