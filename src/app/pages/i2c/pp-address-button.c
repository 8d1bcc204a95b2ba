/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/i2c/pp-address-button.h"

#include "app/kit/pp-widgets.h"

struct _PpAddressButton
{
  GtkButton parent_instance;
  GtkLabel *number;
  GtkLabel *guess;
  guint address;
};

static const struct
{
  guint first;
  guint last;
  const char *chips;
} usual_chips[] = {
  { 0x10, 0x10, "VEML6040" },       { 0x1e, 0x1e, "HMC5883L" },         { 0x20, 0x27, "PCF8574, MCP23017" },
  { 0x28, 0x28, "BNO055" },         { 0x29, 0x29, "VL53L0X" },          { 0x36, 0x36, "AS5600" },
  { 0x3c, 0x3d, "SSD1306" },        { 0x40, 0x41, "PCA9685, INA226" },  { 0x48, 0x4b, "ADS1115" },
  { 0x50, 0x57, "EEPROM" },         { 0x68, 0x69, "MPU6050, MPU9250" }, { 0x70, 0x70, "TCA9548, PCA9685" },
  { 0x76, 0x77, "BME280, BMP280" },
};

G_DEFINE_FINAL_TYPE (PpAddressButton, pp_address_button, GTK_TYPE_BUTTON)

static void
pp_address_button_class_init (PpAddressButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/i2c/pp-address-button.ui");
  gtk_widget_class_bind_template_child (widget_class, PpAddressButton, number);
  gtk_widget_class_bind_template_child (widget_class, PpAddressButton, guess);
}

static void
pp_address_button_init (PpAddressButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_address_button_new (guint address)
{
  PpAddressButton *self = g_object_new (PP_TYPE_ADDRESS_BUTTON, NULL);
  g_autofree char *number = g_strdup_printf ("0x%02x", address);

  self->address = address;
  gtk_label_set_text (self->number, number);
  pp_set_accessible_label (GTK_WIDGET (self), "%s", number);
  for (gsize i = 0; i < G_N_ELEMENTS (usual_chips); i++)
    if (address >= usual_chips[i].first && address <= usual_chips[i].last)
      {
        g_autofree char *guess = g_strconcat (usual_chips[i].chips, "?", NULL);

        pp_show_text (self->guess, guess);
        pp_set_description (GTK_WIDGET (self), guess);
      }
  return GTK_WIDGET (self);
}

guint
pp_address_button_get_address (PpAddressButton *self)
{
  return self->address;
}
