<script setup lang="ts">
import { ElButton, ElDialog, ElForm, ElFormItem, ElInput } from 'element-plus';
import { ref } from 'vue';
import { get } from '../../api/client';
import { pathOf, type Product } from '../../api/priceLists';
import ErrorNote from '../../components/ErrorNote.vue';
import { useLoaded } from '../../loading';
import ProductTable from './ProductTable.vue';

interface Found {
  currency: string;
  product: Product | null;
  suggestions: string[];
}

const props = defineProps<{ name: string }>();
const emit = defineEmits<{ close: [] }>();
const sku = ref('');
const find = async () => (sku.value.trim() ? get<Found>(`${pathOf(props.name)}/skus`, { sku: sku.value }) : undefined);
const { value: found, error } = useLoaded(find, { sources: [sku] });
</script>

<template>
  <ElDialog :model-value="true" :title="`Look up a SKU in ${name}`" width="680" @close="emit('close')">
    <div class="stack">
      <ElForm class="fields" label-position="top" @submit.prevent>
        <ElFormItem label="SKU or alias"><ElInput v-model="sku" maxlength="200" /></ElFormItem>
      </ElForm>
      <ErrorNote :error="error" />
      <ProductTable v-if="found?.product" :products="[found.product]" :currency="found.currency" />
      <div v-else-if="found" class="bar" role="status">
        <span>It is not in this list.</span>
        <ElButton v-for="near in found.suggestions" :key="near" size="small" @click="sku = near">{{ near }}</ElButton>
      </div>
    </div>
  </ElDialog>
</template>
