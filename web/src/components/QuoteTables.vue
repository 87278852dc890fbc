<script setup lang="ts">
import { ElAlert, ElButton } from 'element-plus';
import { computed } from 'vue';
import type { Quote, QuoteLine, UnpricedRows } from '../api/types';
import { figure, rowList } from '../format';
import type { Settling } from '../settling';
import { plural, t } from '../texts';
import DataTable from './DataTable.vue';
import DoubtList from './DoubtList.vue';
import PagedRows from './PagedRows.vue';
import QuantityAnswer from './QuantityAnswer.vue';

const props = defineProps<{
  quote: Quote;
  /** Offers ways to settle doubts and unpriced rows. */
  settle?: Settling;
}>();

// A doubt about a whole column would repeat itself on every line.
const mostRowsSpeltOut = 3;
const doubts = computed(() =>
  (props.quote.doubts ?? []).map((doubt, place) => ({ ...doubt, number: place + 1, concerns: new Set(doubt.rows) })),
);
const remarks = computed(() =>
  props.quote.warnings.filter((warning) => !doubts.value.some((doubt) => doubt.message === warning)),
);
const doubtsOn = (rows: number[]) => doubts.value.filter((doubt) => rows.some((row) => doubt.concerns.has(row)));
const isAskable = (rows: number[]) => doubtsOn(rows).some((doubt) => doubt.id && !doubt.choice);
const supplyOf = ({ stock, leadTimeDays }: QuoteLine) =>
  [stock && t('inStock', figure(stock)), leadTimeDays !== undefined && plural('leadTime', leadTimeDays)]
    .filter(Boolean)
    .join(' · ');
const lacksQuantity = ({ reason }: UnpricedRows) =>
  ['missingQuantity', 'invalidQuantity', 'unitMismatch'].includes(reason);
</script>

<template>
  <DoubtList v-if="doubts.length" :doubts="doubts" :settle="settle" />
  <ElAlert
    v-for="remark in remarks"
    :key="remark"
    :type="quote.doubts ? 'info' : 'warning'"
    :title="remark"
    :closable="false"
    show-icon
  />

  <section v-if="!quote.complete" class="card stack">
    <h2 class="caution">{{ t('notPriced') }}</h2>
    <PagedRows v-slot="{ items }" :all="quote.unpriced">
      <DataTable :label="t('notPriced')" :items="items">
        <template #head
          ><th>{{ t('row') }}</th>
          <th>{{ t('asWritten') }}</th>
          <th>{{ t('sheet_why') }}</th>
          <th class="figure wide-only">{{ t('quantity') }}</th></template
        >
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
                  v-if="settle"
                  size="small"
                  type="primary"
                  plain
                  @click="settle.replace(item.sku, suggestion)"
                  >{{ t('web_use', suggestion) }}</ElButton
                >
                <span v-else class="muted">{{ t('didYouMean', suggestion) }}</span>
              </template>
            </div>
            <small v-for="doubt in doubtsOn(item.rows)" :key="doubt.number" class="caution">{{
              t('seeCheck', doubt.number)
            }}</small>
            <QuantityAnswer
              v-if="settle && lacksQuantity(item)"
              :key="item.rows[0]"
              :sku="item.sku"
              @quantity="settle.correct(item.rows, item.sku, $event)"
            />
          </td>
          <td class="figure wide-only">{{ item.quantity ? figure(item.quantity) : '–' }}</td>
        </template>
      </DataTable>
    </PagedRows>
  </section>

  <section class="card stack">
    <h2>{{ t('web_pricedLines') }}</h2>
    <PagedRows v-slot="{ items }" :all="quote.lines">
      <DataTable :label="t('web_pricedLines')" :items="items" :empty="t('nothingPriced')">
        <template #head>
          <th class="wide-only">{{ t('row') }}</th>
          <th>{{ t('web_part') }}</th>
          <th class="figure">{{ t('quantity') }}</th>
          <template v-if="!quote.pricesWithheld">
            <th class="figure wide-only">{{ t('unitPrice') }}</th>
            <th class="figure">{{ quote.currency }}</th>
          </template>
        </template>
        <template #row="{ item }">
          <td class="muted rows wide-only">{{ rowList(item.rows, quote.source) }}</td>
          <td>
            <b>{{ item.sku }}</b>
            <small class="muted">{{ item.description }}</small>
            <small v-if="item.asWritten && item.asWritten.toUpperCase() !== item.sku.toUpperCase()" class="muted">{{
              t('youWrote', item.asWritten)
            }}</small>
            <small v-if="supplyOf(item)" class="muted">{{ supplyOf(item) }}</small>
            <small v-if="item.note" class="note">{{ item.note }}</small>
            <small v-for="doubt in doubtsOn(item.rows)" :key="doubt.number" class="caution">
              {{
                doubt.rows.length > mostRowsSpeltOut
                  ? t('seeCheck', doubt.number)
                  : t('check', doubt.number, doubt.message)
              }}
            </small>
            <QuantityAnswer
              v-if="settle && isAskable(item.rows)"
              :key="item.sku"
              :sku="item.sku"
              @quantity="settle.correct(item.rows, item.sku, $event)"
            />
          </td>
          <td class="figure">
            {{ figure(item.quantity) }} {{ item.unit }}
            <small v-if="item.quantity !== item.requestedQuantity" class="muted">{{
              t('asked', figure(item.requestedQuantity))
            }}</small>
          </td>
          <template v-if="!quote.pricesWithheld">
            <td class="figure wide-only">
              {{ figure(item.unitPrice) }}
              <small v-if="item.discount" class="muted"
                >{{ figure(item.listPrice ?? '') }} − {{ figure(item.discount) }}&nbsp;%</small
              >
            </td>
            <td class="figure">{{ figure(item.total) }}</td>
          </template>
        </template>
      </DataTable>
    </PagedRows>
    <p v-for="(charge, place) in quote.charges" :key="place" class="bar">
      <span class="grow">{{ charge.description }}</span><span>{{ figure(charge.amount) }} {{ quote.currency }}</span>
    </p>
    <p v-for="group in quote.skipped" :key="group.reason" class="muted">
      {{ t('leftOut') }}:
      {{
        quote.source.parts?.length
          ? rowList(group.rows, quote.source)
          : plural('rows', group.rows.length, rowList(group.rows))
      }}. {{ group.detail }}.
    </p>
  </section>
</template>

<style scoped>
.note {
  color: var(--el-color-primary);
}
</style>
