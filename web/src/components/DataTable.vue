<script setup lang="ts" generic="T">
defineProps<{
  label: string;
  /** Undefined while loading. */
  items?: T[];
  empty?: string;
}>();
defineSlots<{ head(): unknown; row(props: { item: T }): unknown }>();
</script>

<template>
  <p v-if="!items?.length" class="empty">{{ items ? empty : 'Loading…' }}</p>
  <!-- Focusable, so that a keyboard can scroll it sideways on a narrow screen. -->
  <div v-else class="table" role="region" :aria-label="label" tabindex="0">
    <table>
      <thead>
        <tr>
          <slot name="head" />
        </tr>
      </thead>
      <tbody>
        <tr v-for="(item, place) in items" :key="place">
          <slot name="row" :item="item" />
        </tr>
      </tbody>
    </table>
  </div>
</template>
